class Main {
  public static void main(String[] args) {
    if (new A() instanceof A) System.out.println(0);
  }
}
class A {}
