// Tests the harness. This model is correct, but too large for the limits that its cases set, and a
// search that was cut short must not be reported as one that found nothing.
//
// @case enough [] holds: safety
// @case too-deep [DEPTH=100] out-of-depth: safety
// @case too-large [DEPTH=200000 MEMORY=24] out-of-memory: safety

int count;
byte ballast[500];

active proctype counter() {
  do
  :: d_step { count = (count + 1) % 50000; ballast[0] = ballast[1] }
  od
}

never safety { do :: skip od }
