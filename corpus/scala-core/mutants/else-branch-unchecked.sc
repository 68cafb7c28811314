class OddMid {}
val oddBb = if (true) { new OddMid() } else { skip };
skip
