class Main { public static void main(String[] args) { System.out.println(1.767045731485421E26); } }
