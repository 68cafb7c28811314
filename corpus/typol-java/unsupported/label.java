// Valid Java, but outside the subset.
class Main {
  public static void main(String[] args) {
    outer: while (true) break outer;
  }
}
