// `javac` rejects this, too.
class Main {
  int a = b, b;
  public static void main(String[] args) {
  }
}
