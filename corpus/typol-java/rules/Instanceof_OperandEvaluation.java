class Main {
  public static void main(String[] args) {
    if (new A() instanceof A) ;
  }
}
class A {}
