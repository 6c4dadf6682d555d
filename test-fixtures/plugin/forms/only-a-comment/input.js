// kept
import './a.png';
