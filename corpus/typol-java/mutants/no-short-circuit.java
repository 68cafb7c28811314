class A {
  {
    System.out.println(0);
  }
}
class Main {
  public static void main(String[] out) {
    System.out.println(false && null != new A());
  }
}
