class k {
  public static void main(String[] args) {
    try {
      try {
        throw new ClassCastException();
      } catch (Exception k) {
        throw k;
      } catch (Throwable k) {
        System.out.print(k);
      }
    } catch (Exception k) {}
  }
}
