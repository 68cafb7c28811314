// `javac` rejects this, too.
class Main {
  public static void main(String[] args) {
    while (true) {} int n;
  }
}
