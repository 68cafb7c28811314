// As printed, `setClassVariable` looks in one class only.
class Main {
  static int count;
  public static void main(String[] args) {
    Heir.count = 1;
    System.out.println(count);
  }
}
class Heir extends Main {}
