class Main {
  public static void main(String[] args) {
    if (!(new A() == new A())) ;
  }
}
class A {}
