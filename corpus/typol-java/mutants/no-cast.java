class Main {
  public static void main(String[] args) {
    A q = (A) new A();
    System.out.println(0);
  }
}
class A {}
