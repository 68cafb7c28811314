class A {}
val A = new A();
{
  val A = 3;
  skip
};
A
