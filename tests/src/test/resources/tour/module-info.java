/** A user of all three libraries. */
module tour {
  requires io.starvefree.park;
  requires io.starvefree.spin;
}
