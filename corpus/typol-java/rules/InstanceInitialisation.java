class Main {
  public static void main(String[] args) {
    new A();
  }
}
class A {
  int s = 5;
}
