class Main {
  public static void main(String[] args) {
    try {} finally {}
  }
}
