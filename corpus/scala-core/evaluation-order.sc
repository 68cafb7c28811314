// The receiver, then the arguments from left to right.
class Log {
  var digits: Int;
  init() { digits := 0 }
  note(n: Int): Log { digits := 10 * load digits + n; this }
  read(Log, Log): Int { load digits }
}
val log = new Log();
call (call log.note(1)).read(call log.note(2), call log.note(3))
