class Main {
  public static void main(String[] args) {
    for (;; ) break;
  }
}
