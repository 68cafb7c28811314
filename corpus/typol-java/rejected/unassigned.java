// `javac` rejects this, too.
class Main {
  public static void main(String[] args) {
    int n; if (args.length > 0) n = 1; n++;
  }
}
