/** A consumer of the library: a price book that many threads read and one updates. */
module com.example.prices {
  requires io.starvefree.park;
}
