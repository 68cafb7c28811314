class Main {
  public static void main(String[] args) {
    System.out.println(new Late().seen);
  }
}
class Early {
  int seen = peek();
  int peek() {
    return 1;
  }
}
class Late extends Early {
  int it;
  int peek() {
    return it;
  }
}
