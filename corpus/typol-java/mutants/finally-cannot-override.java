class Main {
  public static void main(String[] args) {
    while (true) try {
      throw new Error();
    } finally {
      break;
    }
    System.out.println(0);
  }
}
