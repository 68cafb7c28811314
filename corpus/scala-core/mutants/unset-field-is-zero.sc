class Once {
  val it: Int;
}
load new Once().it
