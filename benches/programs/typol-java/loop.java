// A counting loop.
class Main {
  public static void main(String[] args) {
    int sum = 0;
    for (int i = 0; i < 12345; i++) sum = sum + i;
    System.out.println(sum);
  }
}
