package io.starvefree.model;

class SecondHalfTest extends HalfOfTheChecks {
  SecondHalfTest() {
    super(1);
  }
}
