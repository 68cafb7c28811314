// `javac` rejects this, too.
class Main {
  Main(int n) {}
  public static void main(String[] args) {
  }
}
class Heir extends Main {}
