// Linked with the checker and no library, so that the build fails if the checker needs one.

int main() {}
