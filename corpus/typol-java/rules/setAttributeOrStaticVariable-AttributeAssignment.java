class Main {
  public static void main(String[] args) {
    new A();
  }
}
class A {
  int x;
  {
    this.x = x;
  }
}
