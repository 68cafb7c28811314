class Main {
  public static void main(String[] args) {
    int u = 0;
    while (true) try {
      break;
    } finally {
      u++;
    }
    System.out.println(u);
  }
}
