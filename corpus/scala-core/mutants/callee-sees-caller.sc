class Box {
  add() { x1 }
}
val t = 1;
call new Box().add()
