val t = new Any();
t := t
