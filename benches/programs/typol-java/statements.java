// One long body: many variables, and a branch with a block for each.
class Main {
  public static void main(String[] args) {
    int sum = 1;
    int vNNN;
    if (0 < sum) { int next = sum + 1; vNNN = next; } else { vNNN = 0; } sum = vNNN;
    System.out.println(sum);
  }
}
