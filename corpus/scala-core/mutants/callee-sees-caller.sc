class Odd {
  m(a: Odd) { a }
}
val a = 3;
call new Odd().m()
