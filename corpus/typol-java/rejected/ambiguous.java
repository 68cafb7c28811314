// `javac` rejects this, too.
class Main {
  static void pair(int a, double b) {}
  static void pair(double a, int b) {}
  public static void main(String[] args) {
    pair(1, 1);
  }
}
