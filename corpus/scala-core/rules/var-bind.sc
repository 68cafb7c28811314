var _: Int;
skip
