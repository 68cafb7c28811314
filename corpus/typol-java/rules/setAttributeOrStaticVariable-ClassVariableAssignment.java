class Main {
  public static void main(String[] args) {
    new Heir().it = new Heir().it;
  }
}
class Shared {
  static int it;
}
class Heir extends Shared {}
