// The source has no rule for a cast.
class Main {
  public static void main(String[] args) {
    System.out.println((int) 2.5);
  }
}
