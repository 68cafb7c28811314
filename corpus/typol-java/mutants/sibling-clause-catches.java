class Main {
  public static void main(String[] args) {
    int u = 0;
    try {
      try {
        throw null;
      } catch (NullPointerException e) {
        throw new Error();
      } catch (Error e) {
        u++;
      }
    } catch (Error e) {}
    System.out.println(u);
  }
}
