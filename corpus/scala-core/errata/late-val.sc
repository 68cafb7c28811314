// Anyone may set a val, at any time, once.
class Once { val it: Int }
val o = new Once();
o.it := 3;
load o.it
