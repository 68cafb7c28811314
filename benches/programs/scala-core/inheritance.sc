// A chain of classes with a trait each, and a use of every level through an object of the last.
class C00000 { get(): Int { 0 } }
trait TNNN { var fNNN: Int; mNNN(x: CNNN): Int { fNNN := call x.get(); load fNNN } }
class CMMM extends CNNN with TNNN { get(): Int { 1 } }
val last = new CZZZ();
var sum = 0;
{ val above: CNNN = last; sum := load sum + call last.mNNN(above) + call above.get() };
load sum
