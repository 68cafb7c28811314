// Java throws NegativeArraySizeException.
class Main {
  public static void main(String[] args) {
    System.out.println(new char[0][-5].length);
  }
}
