// `javac` rejects this, too.
class Main {
  public static void main(String[] args) {
    int n; try { n = 1; } catch (Error e) {} System.out.println(n);
  }
}
