class A {
  public static void main(String[] args) {}
  A() {
    odd++;
  }
}
