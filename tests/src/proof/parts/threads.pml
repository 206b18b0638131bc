// Readers and writers, and the properties that they are owed. A thread locks again and again, and
// may also stop for good, so that no later call can be relied on to repair a fault.
//
// The model supplies enterRead, leaveRead, enterWrite and leaveWrite. An entry sets `ok`.

#define visit(enter, leave)                                                             \
  do                                                                                    \
  :: locking = locking | ME;                                                            \
    enter();                                                                            \
    d_step { noteLockReturns() };                                                       \
    if                                                                                  \
    :: d_step { ok -> ok = false; inside = inside & ~ME; unlocking = unlocking | ME };  \
      leave();                                                                          \
      d_step { ok = false; unlocking = unlocking & ~ME }                                \
    :: else                                                                             \
    fi                                                                                  \
  :: break                                                                              \
  od;                                                                                   \
  false

active [READERS] proctype reader() {
  bool ok;
  byte seen;
  visit(enterRead, leaveRead)
}

active [WRITERS] proctype writer() {
  bool ok;
  byte seen;
  visit(enterWrite, leaveWrite)
}

never safety { do :: skip od } // Leaves the verdict to the assertions.
ltl progress { [] <> (inside != 0 || (locking | unlocking) == 0) }
ltl readers { [] <> !has(locking, READER) }
ltl writers { [] <> !has(locking, WRITER) }
ltl unlocks { ([] <> !has(unlocking, READER)) && ([] <> !has(unlocking, WRITER)) }
ltl order {
  [] !((has(inside, READER) && beforeReader != 0) || (has(inside, WRITER) && beforeWriter != 0))
}
