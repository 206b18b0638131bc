package io.starvefree.model;

class FirstHalfTest extends HalfOfTheChecks {
  FirstHalfTest() {
    super(0);
  }
}
