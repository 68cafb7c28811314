class A {
  public static void main(String[] A) {
    System.out.println(new A() instanceof A);
  }
}
