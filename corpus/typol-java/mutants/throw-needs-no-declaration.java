class ZoddB {
  public static void main(String[] args) {
    throw new Exception();
  }
}
