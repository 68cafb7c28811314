class Main {
  public static void main(String[] args) {
    A a = (A) new A();
  }
}
class A {}
