// Calling init runs it again on the receiver, and gives the receiver.
class Box { var it: Int; init(n: Int) { it := n } }
load (call new Box(1).init(2)).it
