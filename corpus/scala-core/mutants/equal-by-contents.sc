var x = new Any();
load x == new Any()
