// `javac` rejects this, too.
class Main {
  int size;
  public static void main(String[] args) {
    size = 1;
  }
}
