class Main {
  public static void main(String[] args) {
    new Doomed();
  }
}
class Doomed {
  static int zero;
  static int ratio = 1 / zero;
}
