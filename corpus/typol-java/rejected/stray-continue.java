// `javac` rejects this, too.
class Main {
  public static void main(String[] args) {
    { continue; }
  }
}
