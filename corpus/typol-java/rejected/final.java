// `javac` rejects this, too.
class Main {
  public static void main(String[] args) {
    final int n = 1; n++;
  }
}
