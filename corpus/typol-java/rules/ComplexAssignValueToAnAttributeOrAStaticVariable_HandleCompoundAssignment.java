class Main {
  public static void main(String[] args) {
    System.out.println(new A().x++);
  }
}
class A {
  int x;
}
