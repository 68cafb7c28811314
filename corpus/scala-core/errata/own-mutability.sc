// The mark comes from the field that is stored to.
class Mixed { val fixed: Int; var free: Int }
val m = new Mixed();
m.free := 2;
m.free := 3;
load m.free
